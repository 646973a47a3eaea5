## The command line

cli-about = Exécute pas à pas des programmes IMP ou à pile, et les analyse
verb-run = Exécute un programme, et affiche son issue et son état final
verb-trace = Affiche les petits pas d’une exécution
verb-tree = Affiche la dérivation à grands pas d’une exécution
verb-analyze = Affiche les invariants, les itérés et les alarmes ; pour un programme à pile, son (D, E)
cli-verbatim = { $text }
verb-fmt = Affiche un programme sous forme canonique, avec ses commentaires
cli-write = Réécrit le fichier
cli-check = Dit seulement si le fichier est sous forme canonique
cli-ignore-case = Confond les noms qui ne diffèrent que par la casse
cli-fix = aide
cli-fix-ignore-case = Utilisez « --ignore-case » pour les confondre
fmt-differs = Le fichier n’est pas sous forme canonique.
fmt-same = Le fichier est sous forme canonique.
fmt-no-file = L’entrée standard ne peut pas être réécrite. Retirez « --write ».
verb-link = Affiche un lien qui ouvre la page sur un programme, à un pas donné
cli-base = L’adresse de la page
cli-step = Le pas où ouvrir
cli-panes = Les vues à montrer, colonne par colonne
link-count-too-large = Dans un lien, le pas, le carburant et la graine sont limités à { $limit }.
cli-file = Le programme, ou - pour l’entrée standard
cli-format = La forme de la réponse (par défaut : text)
cli-lang = Le langage du programme, quelle que soit l’extension
cli-locale = La langue des messages (par défaut : selon LANG)
cli-input = Les valeurs des entrées
cli-semantics = Petits pas (par défaut), grands pas, ou machine à liste de commandes
cli-fuel = Le nombre maximal de petits pas (par défaut : 10000000)
cli-unset = Ce que donne la lecture d’une variable sans valeur (par défaut : zero)
cli-choices = Les premiers choix de l’exécution, dans l’ordre
cli-seed = La graine des autres choix (par défaut : 0)
cli-from = Commence après ce nombre de pas
cli-count = Affiche ce nombre de transitions
cli-expressions = Ouvre les expressions et les appels en leurs propres dérivations
cli-hide-bookkeeping = Omet les pas qui ne font que réécrire l’instruction
cli-whole-tree = Ouvre tout l’arbre
cli-ask-the-room = Ne montre rien de ce qui vient après le pas
verb-of-other-language = Ce verbe ne s’applique pas à ce langage.
cli-depth = Replie les nœuds à cette distance de la racine
cli-at = Ouvre l’arbre autour de ce petit pas, comme la page
cli-domain = concrete, signs, constants, parity, congruences, intervals (par défaut), intervals+congruences, octagons ou polyhedra ; pour un programme à pile, best, sets, intervals, relational ou literals (par défaut)
cli-widening = off donne la simple itération de Kleene
cli-delay = Fait ce nombre d’unions avant d’élargir
cli-unroll = Analyse un à un ce nombre de tours de chaque boucle
cli-thresholds = Où l’élargissement arrête une borne avant l’infini
cli-narrowing = off garde les bornes élargies
cli-max-iterates = Où la simple itération de Kleene abandonne (par défaut : 1000)
cli-error = erreur
cli-warning = attention
cli-bad-arguments = Les arguments sont illisibles : { $reason }
file-unreadable = Impossible de lire « { $path } » : { $reason }.
file-not-text = « { $path } » n’est pas du texte brut. Enregistrez le programme en texte UTF-8.
trace-needs-small-steps = Les grands pas n’ont pas de transitions à lister. Utilisez « tree » pour les voir.
trace-more = { $count ->
    [one] Un pas n’est pas affiché
   *[other] { $count } pas ne sont pas affichés
}. Continuez avec « --from { $from } ».

## The stack machine

verb-denote = Donne la dénotation et ses itérés, ou la relation d’un programme à pile
cli-stack = La pile initiale, sommet d’abord
cli-below = Essaie la propriété de cadre, avec ces éléments ajoutés au fond
cli-iterate = Lit chaque boucle d’un programme à pile comme son K-ième itéré ; dans un panneau, y arrête les itérés
cli-assume = Dit si les piles initiales qui vérifient ceci sont sûres
cli-claim = Dit si ce (D, E) est sûr, et si c’est le meilleur

## The heap, types and panes

cli-gc = Si gc libère tout l’inaccessible (par défaut) ou rien
verb-types = Infère les types les plus généraux
verb-view = Affiche des panneaux de la page, à un pas donné
cli-equation = Arrête l’unification à cette équation
cli-working = Détaille chaque composition de (D, E)
cli-hide-garbage = Retire l’inaccessible du dessin du tas
cli-typing = Écrit le type de chaque cellule sur le dessin du tas
cli-only = Ne dessine que les cellules qu’atteignent ces variables
verb-wp = Calcule la plus faible précondition
verb-verify = Prouve le contrat, ou trouve une exécution qui le viole
cli-post = La postcondition, si ce n’est pas celle du contrat
cli-liberal = wlp : une exécution peut ne pas terminer
cli-other = La seconde postcondition des lois
cli-statement = Le nombre d’instructions que la postcondition a remontées
cli-iterates-of = Ce que montrent les panneaux d’itérés
cli-total = Prouve aussi que toute exécution termine
cli-form = Montre la preuve sous cette forme
verb-paths = Explore les chemins : conditions, témoins, couverture et anomalies
verb-equiv = Dit si deux programmes ont la même dénotation
cli-second = Le programme auquel le comparer
cli-int-bits = Calcule avec des entiers signés de ce nombre de bits
cli-overflow = Ce qui se passe quand un résultat ne tient pas sur ce nombre de bits
cli-max-paths = Le nombre maximal de chemins à suivre
cli-tests = Les entrées dont on veut la couverture, avec « ; » entre deux tests
cli-node = Montre l’arbre des chemins jusqu’à ce nœud
cli-of = L’expression ou la fonction dont on montre le domaine
cli-partition = Sépare les états selon leurs derniers branchements
cli-against = Compare avec ce domaine, ligne par ligne
cli-backward = Donne une condition que les entrées doivent remplir pour atteindre une alarme
cli-reach = Remonte depuis cette ligne plutôt que depuis les alarmes
cli-axes = Les deux variables du tracé
cli-operation = L’opération dont la table accompagne le treillis
cli-visit = Arrête l’analyseur à son N-ième point
cli-infer = Cherche les invariants et variants manquants
cli-progress = { $steps ->
    [0] Calcul en cours depuis { $seconds } s. Ctrl+C l’arrête.
   *[other] { $steps } pas en { $seconds } s. Ctrl+C arrête.
}
