## Reading the text

stack-unknown = « { $word } » n’est pas une instruction. Il y a les nombres, + - *, neg, depth, dup, drop, swap, pick, roll, if et while.
stack-unknown-near = « { $word } » n’est pas une instruction. Vouliez-vous dire « { $meant } » ?
stack-glued-sign = « { $word } » se lit de deux façons. Mettez une espace de chaque côté d’un opérateur, et aucune entre un signe moins et son nombre.
stack-separator = Les instructions sont séparées par des espaces, sans « { $word } ».
stack-no-division = La machine à pile n’a pas de « { $word } » : son arithmétique se limite à + - * et neg.
stack-open-number = Il manque au nombre « { $word } » son chevron fermant. Il peut aussi s’écrire sans chevrons.
stack-missing-open = « { $word } » est suivi de crochets, comme dans « { $shape } ».
stack-missing-bar = Un « if » a deux branches, séparées par « | ». Chacune peut être vide.
stack-stray-open = Un « [ » ne vient que juste après « if » ou « while ».
stack-stray-bar = Un « | » ne vient qu’une fois dans un « if », entre ses deux branches. Manque-t-il un « ] » avant lui ?
stack-stray-close = Ce « ] » ne ferme rien.
stack-unclosed = Le « [ » de ce « { $word } » n’est jamais fermé.
stack-looks-like-imp = Ceci ressemble à de l’IMP, mais est lu comme un programme à pile. Choisissez « { language-imp } » dans le menu des langages, ou nommez le fichier .imp.
looks-like-stack = Ceci est un programme à pile, mais il est lu comme de l’IMP. Choisissez « { language-rpl } » dans le menu des langages, ou nommez le fichier .rpl.

## Inputs and options

stack-input = Pile initiale, sommet d’abord
stack-input-bad = Une pile est une liste d’entiers, sommet d’abord, comme « 1 4 8 ». « { $text } » n’est pas un entier.
stack-input-too-long = La pile dépasse la limite de { $limit } cases.
stack-has-no-variables = La machine à pile n’a pas de variables. Donnez sa pile initiale avec « --stack ».
stack-has-no-tree = La machine à pile n’a pas de grands pas. Utilisez « trace » pour ses pas, ou « denote » pour sa relation.
option-for-stack = L’option « { $name } » sert aux programmes à pile, dont les fichiers finissent par .rpl.

## Running

stack-why-start = L’exécution part du programme entier, sur la pile initiale.
stack-why-push = Le nombre { $result } est empilé au sommet.
stack-why-neg = « { $word } » dépile { $a } et empile son opposé, { $result }.
stack-why-add = « { $word } » dépile { $a } et { $b }, et empile leur somme, { $result }.
stack-why-sub = « { $word } » retranche le sommet, { $a }, du { $b } qui est dessous, et empile { $result }.
stack-why-mul = « { $word } » dépile { $a } et { $b }, et empile leur produit, { $result }.
stack-why-depth = « { $word } » empile la taille de la pile, qui était { $result }.
stack-why-dup = « { $word } » empile une copie du sommet, { $a }.
stack-why-drop = « { $word } » dépile { $a } sans l’utiliser.
stack-why-swap = « { $word } » échange les deux éléments du sommet, { $a } et { $b }.
stack-why-pick = « { $word } » dépile { $a }, puis copie au sommet le { $result } qui est à la profondeur { $a }.
stack-why-roll = « { $word } » dépile { $a }, puis déplace au sommet le { $result } qui est à la profondeur { $a }.
stack-why-if-true = « { $word } » dépile { $a }, qui est strictement positif : la première branche s’exécute.
stack-why-if-false = « { $word } » dépile { $a }, qui est négatif ou nul : la seconde branche s’exécute.
stack-why-while-true = « { $word } » dépile { $a }, qui est strictement positif : le corps s’exécute, puis la boucle reprend.
stack-why-while-false = « { $word } » dépile { $a }, qui est négatif ou nul : la boucle est finie.
stack-why-omega = { $cause } : l’état devient Ω.
stack-lack-elements = « { $word } » demande { $needs ->
    [one] un élément
   *[other] { $needs } éléments
}, mais la pile en a { $size }
stack-lack-depth = « { $word } » demande la profondeur { $index }, mais la taille sous cet indice n’est que { $size }
stack-lack-positive = « { $word } » demande la profondeur { $index }, mais les profondeurs commencent à 1
stack-end-omega = L’exécution atteint Ω à la ligne { $line } : { $cause }.
stack-end-limit-cells = L’exécution s’arrête à la ligne { $line } : la pile dépasse la limite de { $limit } cases.
stack-end-limit-bits = L’exécution s’arrête à la ligne { $line } : les entiers de la pile dépassent en tout la limite de { $limit } bits.
stack-met = La pile était { $text }.
stack-rules-note = Ici c est le reste du code, et q une partie de la pile. La règle omega s’applique quand aucune autre ne le peut. Une pile sans code restant est le résultat.
stack-before = Avant
stack-now = Maintenant
stack-popped = dépilé
stack-pushed = empilé
stack-copied = copié
stack-moved = déplacé
stack-more = { $count } de plus
stack-page = Voici les instructions { $first } à { $last } sur { $count }.

## The relation

relation-after = Après
relation-so-far = La relation jusqu’ici
relation-fails = Ω aux tailles
relation-when = Quand
relation-whole = Le programme entier
relation-turns = Du premier test à un test suivant
relation-sizes = taille dans { $sizes }
relation-open = pas suivi plus loin
relation-stable = Rien ne s’ajoute : c’est le plus petit point fixe.
relation-loop = { $meaning }. Chaque itéré ajoute les exécutions qui font un tour de plus.
relation-legend = n₀, n₁… sont les éléments initiaux depuis le sommet, et p est le reste. Ω est une erreur.
relation-legend-size = s est la taille initiale.
relation-legend-lost = Un point d’interrogation est une valeur trop grande pour être écrite, ou un test sur une telle valeur.
relation-why-start = Rien n’a encore été exécuté : la pile p est inchangée.
relation-why = La pile est maintenant { $stack }, où cette exécution a { $values }.
relation-why-untouched = La pile est maintenant { $stack } : aucun élément initial n’a encore servi.
relation-why-omega = Cette exécution, partie d’une pile de taille { $size }, a atteint Ω, où la composition s’arrête.
relation-why-beyond = Cette exécution a dépassé les cas suivis ici.
relation-bad-iterate = L’itéré est un entier de 0 à { $limit }.
relation-image = La relation envoie { $stack } sur { $image }.
relation-no-image = Ces cas ne donnent pas le résultat pour { $stack }.

## The frame property

frame-stack = Pile
frame-at-step = Au pas { $step }
frame-at-end = À la fin
frame-longer = plus longue
frame-given = donnée
frame-shorter = plus courte
frame-law = Sans « depth », ajouter des éléments au fond ne change pas une exécution qui réussit, et en retirer laisse en échec une exécution qui échoue.
frame-holds-longer = L’exécution réussit : sur une pile plus longue, elle fait de même et ne touche pas aux éléments ajoutés.
frame-holds-shorter = L’exécution échoue, donc elle échoue aussi sur une pile plus courte.
frame-broken = La propriété de cadre est en défaut ici : par « depth », le programme voit ce qui est au fond.

## The abstraction

set-more = { $count } autres plages
effects-instruction = Instruction
effects-own = Son (D, E)
effects-from-here = À partir d’ici
effects-change = D à partir d’ici
effects-errors = E à partir d’ici
effect-letters = D : les variations de taille des exécutions qui réussissent. E : les tailles d’où une exécution peut atteindre l’erreur Ω.
effects-legend = Chaque séquence se compose en remontant depuis sa fin.
effects-why = « { $word } », puis le reste : { $change }, et { $errors }.
effects-why-if = Le « if » réunit ses deux branches : { $working }.
effects-why-while = La boucle est la limite de ses itérés, puis un dernier test : { $working }.
effects-result = Une exécution qui réussit fait varier la taille d’une valeur dans { $change }, et seule une taille initiale dans { $errors } peut mener à Ω.
effects-result-safe = Une exécution qui réussit fait varier la taille d’une valeur dans { $change }, et aucune n’atteint Ω.
effects-result-hopeless = Aucune exécution ne réussit, et seule une taille initiale dans { $errors } peut mener à Ω.
effects-result-endless = Aucune exécution ne réussit ni n’atteint Ω : toutes continuent sans fin.
effects-exact = C’est exactement l’abstraction α de la relation. Elle n’est pas calculée par composition.
effects-bound = C’est un majorant sûr de α de la relation, dont on ne sait pas s’il est exact.
effects-unconverged = Sans élargissement, la boucle de la ligne { $line } n’a pas convergé après { $count ->
    [one] un itéré
   *[other] { $count } itérés
} : aucun (D, E) n’est affirmé.
effects-out-of-work = Les ensembles sont devenus trop grands : aucun (D, E) n’est affirmé.
stack-iterate-start = { $name } est l’effet de zéro tour : la taille ne change pas, et rien n’échoue.
domains-from = À partir d’ici
domains-legend = ↑ marque où un domaine perd en précision, en lisant de bas en haut.
domains-bound = ⊑ marque une borne correcte, peut-être inexacte : elle autorise tout dans les cas qui n’ont pas été suivis.
domains-no-loss = Aucune perte de précision n’a été constatée sur ces instructions, quel que soit le domaine.
domains-loss-index = { $domains } : le « { $word } » de la ligne { $line } est oublié sitôt empilé, donc l’indice peut être n’importe quoi.
domains-loss-hull = { $domains } : au « { $word } » de la ligne { $line }, l’ensemble a un trou qu’un intervalle doit combler.
domains-loss-widening = { $domains } : au « { $word } » de la ligne { $line }, l’élargissement dépasse la limite des itérés.
domains-loss-values = { $domains } : la composition au « { $word } » de la ligne { $line } enchaîne des exécutions qui ne se suivent jamais, car (D, E) oublie les valeurs et les tailles qui déterminent la suite.
assumption-unreadable = Une hypothèse compare « depth », « top » et des entiers, comme « depth > top and depth >= 1 ».
assumption-safe = Sûr sous l’hypothèse : ses tailles sont dans { $sizes }, et aucune n’est dans E.
assumption-unproved = Sûreté non prouvée sous l’hypothèse : ce domaine ne peut pas exclure Ω aux tailles { $risk }.
assumption-empty = Aucune pile ne vérifie l’hypothèse : le programme est donc trivialement sûr.

## The Galois connection

galois-description = Taille initiale et taille finale ou Ω, avec la région { $region } et de vraies exécutions
galois-axes = En abscisse : taille initiale. En ordonnée : finale.
galois-why = Les cases colorées forment { $region }, et toute vraie exécution (un point) tombe dans l’une d’elles.
galois-run = Cette exécution est dans la colonne { $size } : l’anneau est sa taille actuelle, et le gros point sa fin.
claim-unreadable = Écrivez D et E comme deux ensembles ou intervalles, par exemple ({"{"}0{"}"}, {"{"}0, 1{"}"}) ou ([-inf, 0], nat).
claim-negative-size = E est un ensemble de tailles : il ne contient aucun nombre négatif. D vient en premier, et E en second.
claim-best = { $claim } est sûr, et c’est le meilleur : c’est exactement α de la relation.
claim-best-intervals = { $claim } est sûr, et c’est la meilleure paire d’intervalles. Sur les ensembles, { $better } fait mieux.
claim-loose = { $claim } est sûr, mais ce n’est pas le meilleur : { $better } est sûr aussi, et plus petit.
claim-sound = { $claim } est sûr. On ne sait pas si c’est le meilleur.
claim-unknown = On ne sait pas si { $claim } est sûr : ce n’est pas prouvé, et aucune exécution n’a été trouvée en dehors.
claim-unsound = { $claim } n’est pas sûr, mais les piles qui le réfutent sont trop longues pour être montrées.
claim-misses-error = { $claim } n’est pas sûr : la pile { $stack } mène à Ω, mais sa taille { $size } n’est pas dans E.
claim-misses-change = { $claim } n’est pas sûr : la pile { $stack } passe de la taille { $size } à { $last }, mais { $change } n’est pas dans D.
domains-doubt = { $domain } : { $doubt }
stack-has-no-types = La machine à pile n’a que des entiers : il n’y a pas de type à inférer.
frame-by-chance = Ces exécutions concordent, mais le programme utilise « depth » : sur d’autres piles, ce n’est pas garanti.
galois-run-unended = Cette exécution est dans la colonne { $size } : l’anneau est sa taille actuelle.
effects-result-risky = Une exécution réussie fait varier la taille d’une valeur dans { $change }, et Ω n’est exclu pour aucune taille.
stack-has-no-logic = Les préconditions et les preuves concernent IMP. Pour un programme à pile, essayez « denote » ou « analyze ».
stack-lacks-option = La machine à pile a des entiers non bornés, et sa dénotation est donnée par « denote ».
stack-has-no-paths = « paths » et « equiv » prennent des programmes IMP. Pour les cas d’un programme à pile, utilisez « denote ».
relational-before = Avant, dans toute exécution
relational-relation = Au test de la boucle de la ligne { $line }, la taille est liée à une valeur : { $facts }.
relational-no-relation = Au test de la boucle de la ligne { $line }, rien ne lie la taille à une valeur. Essayez une hypothèse, par exemple « depth > top ».
relational-legend = t₁ est le sommet de la pile, t₂ la valeur dessous, et size₀ la taille initiale. Dans une hypothèse, « depth » et « top » sont la taille et le sommet initiaux.
relational-at-test = Au test de la boucle
stack-lacks-analysis = La partition, l’analyse en arrière et « against » sont réservées aux programmes IMP.
relational-in-place = L’analyse relationnelle était trop coûteuse : voici le résultat du domaine literals. Il est correct, mais moins précis.
relational-safe = Aucune pile qui vérifie l’hypothèse ne peut échouer : chaque instruction trouve assez de valeurs.
