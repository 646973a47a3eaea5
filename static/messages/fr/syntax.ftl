## Reading the text

syntax-expected = Il faudrait ici { $expected }, mais on trouve { $found }.
syntax-token = « { $token } »
syntax-either = { $first } ou { $second }
syntax-end-of-text = la fin du programme
syntax-an-expression = une expression (un nombre, une variable, un appel…)
syntax-a-statement = une instruction
syntax-a-name = un nom
syntax-a-type = « int », « nat » ou « bool »
syntax-unclosed = Le « { $opener } » de la ligne { $line } attend encore son « { $closer } ».
syntax-stray-word = « { $word } » est suivi de { $found }. Est-ce un mot-clé mal écrit, ou manque-t-il « := » ou un opérateur ?
syntax-missing-semicolon = Il manque un « ; » avant cette instruction.
syntax-equals-for-becomes = Une affectation s’écrit « := ». Le signe « = » compare.
syntax-becomes-for-equals = Une comparaison s’écrit « = ». Le signe « := » affecte.
syntax-write-instead = Écrivez « { $instead } » à la place de « { $found } ».
syntax-decimal = Dans ce langage les nombres sont entiers : il n’y a pas de décimaux.
syntax-reserved = « { $word } » est un mot-clé : il ne peut pas nommer une variable.
syntax-open-comment = Ce commentaire n’est jamais fermé : il manque « */ ».
syntax-defined-twice = « { $name } » est déclaré deux fois.
syntax-return-outside = « return » ne s’emploie que dans une fonction.
syntax-unknown-function = Aucune fonction ne s’appelle « { $name } ».
syntax-logic-call = « { $name } » est une fonction logique : elle sert dans les formules, pas dans les instructions.
syntax-arity = « { $name } » { $wanted ->
    [0] ne prend aucun argument
    [one] prend un argument
   *[other] prend { $wanted } arguments
}, mais en reçoit { $given }.
syntax-formula-only = « { $word } » est réservé aux contrats et aux annotations. Une instruction demande ici une expression simple.
syntax-heap = Petitpas lit les programmes avec tas (« new », « .1 », « .2 », « gc ») mais ne sait pas encore les exécuter.

## Warnings

warning-floor-division = « // » ouvre un commentaire : la fin de cette ligne est ignorée. La division entière s’écrit « / ».
warning-unset-local = « { $name } » est locale à « { $function } » et peut être lue avant d’avoir une valeur. Pour la partager, déclarez « global { $name } ».
warning-missing-input = L’entrée « { $name } » n’a pas de valeur : elle vaut { $value }.
warning-unknown-input = Une valeur est donnée pour « { $name } », mais le programme principal n’a pas cette variable.

## Limits

limit-source = Le programme dépasse la limite de 1 Mo.
limit-nesting = L’imbrication dépasse ici la limite de { $limit } niveaux.
limit-reading = Le programme est trop imbriqué pour être lu.
limit-expression = Cette expression dépasse la limite de { $limit } opérateurs en profondeur.
limit-integer = Cet entier dépasse la limite de { $limit } bits.

## Inputs and options

input-bad-value = L’entrée « { $name } » doit être un entier, « true » ou « false », et non « { $text } ».
input-bad-binding = « { $text } » ne donne pas de valeur à un nom. Écrivez les entrées ainsi : « x=3,y=4 ».
input-given-twice = L’entrée « { $name } » est donnée deux fois.
choice-not-an-integer = Un choix doit être un entier, et non « { $text } ».
choice-not-an-option = Le choix numéro { $position } vaut { $picked }, mais il doit être { $options }.
thresholds-bad-value = Les seuils sont des entiers comme « 10, 100 », ou le mot « auto », et non « { $text } ».
analysis-option-too-large = Le retard, le déroulage et le nombre d’itérés sont limités à { $limit }.
