
## Export : sur la page

export = Exporter
export-view = Exporter : { $view }
export-copy = Copier
export-save = Enregistrer
export-copy-as = Copier en { $format }
export-save-as = Enregistrer en { $format }
export-copied = Copié en { $format }.
export-writing = Écriture des formats…
export-denied = Le navigateur refuse l’accès au presse-papiers. Le texte est sélectionné ci-dessous : copiez-le.
export-text = Texte à copier
format-latex = LaTeX
format-typst = Typst
format-svg = SVG
format-text = Texte

## Export : dans les documents

export-title = Un programme et son exécution
export-step = Pas { $step } sur { $total } : { $rule }
export-invariants = À côté d’une ligne figure ce qui vaut après elle dans toute exécution ; à côté de la première ligne d’une boucle, ce qui vaut avant chaque tour.
export-tree-parts = L’arbre est trop grand pour une seule figure. Chaque prémisse nommée est dérivée plus bas.
export-cut = Les pas montrés s’arrêtent à { $step } sur { $total }.

## Export : en ligne de commande

verb-export = Écrit une exécution en diapositives, ou en page à imprimer
verb-rules = Affiche sous forme générale les règles de chaque sémantique et du typage
cli-to = Des diapositives Beamer, une par pas, ou une page HTML sans script
cli-output = Écrit dans ce fichier plutôt que sur la sortie standard
cli-derivations = Donne la dérivation de chaque pas
export-go-on = { $cut } Continuez avec « --from { $from } », ou demandez-en jusqu’à { $most } avec « --count ».
export-needs-small-steps = Les diapositives suivent les petits pas. Pour les grands pas, utilisez « --to handout » ou « tree ».
file-unwritable = Impossible d’écrire « { $path } » : { $reason }.
file-is-the-program = « { $path } » est le programme lui-même. Choisissez un autre fichier de sortie.
format-smtlib = SMT-LIB
format-csv = CSV
