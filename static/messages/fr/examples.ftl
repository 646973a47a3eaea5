## The gallery: a title, and what to notice

example-sum = Somme des premiers entiers
example-sum-note = Appuyez sur Pas : tous les panneaux suivent le même curseur, et chaque valeur reste dans son intervalle.
example-factorial = Factorielle
example-factorial-note = La même exécution fait douze petits pas, ou un seul arbre à grands pas. Cliquez sur le nom d’une règle pour voir sa forme générale.
example-gcd = Plus grand diviseur commun
example-gcd-note = La condition garde b positif dans le corps : l’analyse ne lève aucune alarme sur a % b.
example-square-root = Racine carrée (par excès), par une fonction
example-square-root-note = Entrez dans l’appel : l’appelant attend avec un trou □ dans son instruction, que « return » remplit d’une valeur.
example-recursion = Récursion avec une globale
example-recursion-note = Chaque cadre a son propre k, mais tous partagent la même globale. Essayez Enjamber et Sortir.
example-collatz = Suite de Syracuse
example-collatz-note = À partir de 27, la boucle fait 111 tours. Avancez avec Tour suivant, ou avec les flèches à côté de n.
example-guarded = Commandes gardées
example-guarded-note = Quand les deux gardes sont vraies, c’est vous qui choisissez. Revenez choisir l’autre : les trois valeurs finissent toujours triées.
example-dice = Trois dés
example-dice-note = L’alarme est fausse. Ouvrez Options et déroulez 3 tours : l’analyse prouve alors l’assertion.
example-diverge = Une boucle qui diverge
example-diverge-note = Si x est impair, la même configuration revient et aucun arbre ne se ferme. Appuyez sur Fin, puis essayez x = 4.
example-division = Une division qui peut échouer
example-division-note = L’alarme est vraie, pour n = 3 seulement. Appuyez sur Fin : la trace de la pile montre l’appel fautif.
example-narrowing = Quand le rétrécissement compte
example-narrowing-note = L’élargissement part à +∞ et le rétrécissement revient à 100. Désactivez ce dernier dans Options : une alarme apparaît.
example-threshold = Quand un seuil compte
example-threshold-note = Le rétrécissement ne tire rien de x != 20 : une fausse alarme reste. Ajoutez le seuil 20 dans Options : elle disparaît.
example-long-loop = Dix mille tours
example-long-loop-note = L’arbre a 10 000 niveaux, mais seule la partie autour du curseur est ouverte. Déplacez la glissière.
example-add-eight = Ajouter huit
example-add-eight-note = Seule la pile vide échoue, et la taille ne change jamais. Tapez votre (D, E) au-dessus de la grille : il sera jugé.
example-scale = Mise à l’échelle
example-scale-note = La pile symbolique, c’est toutes les exécutions à la fois. Rien n’est touché sous les deux du dessus : c’est la propriété de cadre.
example-difference-of-squares = Différence de carrés
example-difference-of-squares-note = Ensembles et intervalles oublient le 3 avant pick : toute taille peut alors échouer. Les littéraux le gardent, et égalent le meilleur.
example-absolute-value = Valeur absolue
example-absolute-value-note = La relation a deux cas gardés. Les deux branches conservent la taille : leur union ne perd rien.
example-holes = Un ensemble à trou
example-holes-note = La taille varie de −1 ou 1, jamais 0 : une diagonale colorée reste sans point. Choisissez sets au-dessus de la grille, et elle part.
example-known-condition = Une condition connue
example-known-condition-note = Rien n’échoue, mais seule la meilleure abstraction le voit : les autres composent des tailles, et oublient que la condition vaut 0.
example-sum-of-squares = Somme des carrés
example-sum-of-squares-note = Chaque tour conserve la taille : les itérés sont stables aussitôt, et l’élargissement ne perd rien.
example-sum-of-top = Somme des n du dessus
example-sum-of-top-note = Chaque tour mange un élément : l’itération de Kleene ne finit jamais. L’élargissement, si, et trouve que toute taille peut échouer.
example-bottom = Voir le fond
example-bottom-note = Avec depth, ce qu’on ajoute au fond change le résultat : la propriété de cadre est en défaut.
examples-heap = IMP avec un tas
example-list = Construire, sommer et renverser une liste
example-list-note = Chaque cellule garde sa place. Dans la seconde boucle, regardez les flèches se retourner une à une.
example-aliasing = Alias
example-aliasing-note = y := x copie l’adresse, pas la cellule : écrire par y change x.1. Les pas sont ceux de la machine à liste de commandes.
example-cycle = Un cycle qui échappe aux compteurs de références
example-cycle-note = a1 et a2 se pointent l’une l’autre, mais aucune racine ne les atteint. Allez ligne 7, parcourez les itérés, puis faites un pas.
example-churn = Deux ramasse-miettes
example-churn-note = L’un ne libère rien, l’autre tout ce qu’il peut. Leurs tas diffèrent, mais jamais sur ce que le programme peut atteindre.
example-list-of-lists = Une liste de listes
example-list-of-lists-note = Parcourez les équations pour voir Γ se former. Dans le tas, chaque cellule porte son type dans Δ, et a1 est partagée.
example-long-list = Cent mille cellules
example-long-list-note = Les longs tronçons de liste se replient en une boîte. Le pas suivant libère les 60 000 cellules que l a laissées derrière lui.
example-untypable = Non typable, mais sans erreur
example-untypable-note = Une cellule qui se contient demanderait un type infini : le test d’occurrence la refuse. L’exécution finit pourtant bien.
example-null-selection = Typé, mais faux : sélection
example-null-selection-note = null a tous les types de liste : x.1 est bien typé. Mais null n’a pas de champ, et la règle 2 mène à WRONG.
example-null-arithmetic = Typé, mais faux : calcul
example-null-arithmetic-note = Une cellule neuve contient null même là où son type dit int. La mémoire est bien typée, et l’addition échoue quand même.
example-swap = L’échange par z
example-swap-note = Pressez « remonter » pour faire traverser chaque affectation à la postcondition. a et b nomment les valeurs initiales.
example-add-five = x + 5 ≥ 8
example-add-five-note = La substitution donne x + 5 ≥ 8, soit x ≥ 3. Ajoutez « requires x >= 3 » en première ligne : le contrat devient valide.
example-endless = La boucle qui ne termine jamais
example-endless-note = Aucune exécution ne finit avec x = 4 : wp est faux. Cochez wlp : c’est x ≥ 2, car une exécution sans fin ne rompt aucune promesse.
example-countdown = Compte à rebours
example-countdown-note = Chaque itéré de wp ajoute une valeur de x, et la limite est x ≥ 0. La preuve compte les tours restants.
example-coin = Les lois de wp
example-coin-note = Depuis x = 0, chaque garde peut être prise : y = 1 ∨ y ≠ 1 est garanti, mais aucune des deux moitiés.
example-gauss = La somme de 1 à n
example-gauss-note = Avancez : l’invariant s’allume à chaque tour. Supprimez « i <= n and » pour voir quelle condition en a besoin.
example-euclid = Division euclidienne
example-euclid-note = Le variant ne décroît que parce que b > 0. La boucle ne touche pas à b : la preuve transporte ce fait d’elle-même.
example-floyd = Racine carrée, à la Floyd
example-floyd-note = Chaque annotation est un point de coupure, et celle qui précède la boucle est son invariant. Chaque tronçon donne une condition.
example-factorial-proof = Factorielle, prouvée
example-factorial-proof-note = L’invariant dit : ce qui est fait, multiplié par ce qui reste, donne le but. Dans la preuve, x₀ est le x initial.
example-fast-power = Exponentiation rapide
example-fast-power-note = pow est définie par dichotomie, comme la boucle : un seul dépliage montre que l’invariant est préservé.
example-guarded-gcd = Pgcd par commandes gardées
example-guarded-gcd-note = Ni x ni y ne décroît à chaque tour, mais leur somme si.
example-twice = Le contrat d’une fonction récursive
example-twice-note = Chaque appel, même récursif, n’est connu que par le contrat. Le variant en fait une récurrence.
example-weak-invariant = Un invariant trop faible
example-weak-invariant-note = Le programme est juste, pas la preuve : l’invariant est vrai, mais autorise un état qu’aucune exécution n’atteint.
example-real-bug = Un vrai bogue
example-real-bug-note = Il marche sur 17 et 5, mais le solveur trouve une entrée où il se trompe. Chargez cette exécution, puis corrigez la ligne 4.
examples-proofs = IMP avec contrats
