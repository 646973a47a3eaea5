
## Une faute de frappe

slip-keyword = Le mot-clé « { $word } » ne convient pas ici. Vouliez-vous écrire « { $keyword } » ?
slip-closer = Ce bloc doit se terminer par « { $keyword } », et non par « { $word } ».
slip-bracket = Il y a un « { $partner } » sans « { $bracket } » correspondant. Ce dernier manque sans doute ici.
slip-open-function = Cette fonction n’est jamais fermée. Son « od » manque sans doute ici.
slip-constant = « { $name } » est lu comme une variable, qui n’est jamais affectée. Vouliez-vous écrire le mot-clé « { $keyword } » ?
