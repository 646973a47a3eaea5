## Views

view-program = Programme
view-steps = Petits pas
view-derivation = Dérivation du pas
view-tree = Grands pas
view-state = État
view-calls = Pile d’appels
view-iterates = Itérés
view-table = Table des itérés
view-rules = Règles
view-heap = Tas
view-collectors = Deux ramasse-miettes
view-cells = Cellules au fil du temps
view-equations = Équations de types
view-typing = Dérivation de typage
view-stack = Pile
view-symbolic = Pile symbolique
view-relation = Relation
view-frame = Propriété de cadre
view-effects = Abstraction
view-domains = Quatre domaines
view-galois = Correspondance de Galois
view-of-other-language = Cette vue appartient à un autre langage. Appuyez sur le titre du panneau pour en choisir une autre.
pane-close = Fermer ce panneau
pane-add = Ajouter un panneau
general-form = Forme générale
close = Fermer

## The top bar

page-title = Petitpas : la sémantique d’un programme, pas à pas
examples = Exemples
my-draft = Mon brouillon
new-program = Nouveau programme
other-language = English
options-run = Exécution
options-display = Affichage
options-analysis = Analyse
option-hide-bookkeeping = Masquer les pas administratifs
option-unset = Lire une variable sans valeur est une erreur
option-seed-on = Choisir au hasard
option-seed = Graine
option-widening = Élargissement
option-narrowing = Rétrécissement
option-delay = Retard de l’élargissement
option-unroll = Tours déroulés
option-thresholds = Seuils
option-thresholds-default = 10, 100 ou auto
option-max-iterates = Limite des itérés de Kleene
option-expressions = Expressions
option-whole-tree = Tout ouvrir

## The program

editor = Texte du programme
format = Mettre en forme
option-ignore-case = X et x sont un seul nom
margin-legend = Marge : vrai après la ligne, ou en tête de boucle
side-condition = si
editor-placeholder-imp = Tapez ici un programme, comme x := 1; y := x + 2
inputs = Entrées
input-field = Entrée { $name }
inputs-missing = Une entrée vide prend la valeur indiquée en gris.
problem-at = Ligne { $line }, colonne { $column } :

## The transport

transport = Parcourir l’exécution
go-start = Début
go-back = Retour
go-step = Pas
go-end = Fin
go-play = Lecture
go-pause = Pause
go-next-turn = Tour suivant
go-over = Enjamber
go-over-hint = Enjamber un appel
go-out = Sortir
go-out-hint = Sortir de cet appel
go-line = À la ligne { $line }
go-line-hint = Exécuter jusqu’à la ligne du curseur de texte. Un clic sur un numéro de ligne fait de même.
slider = Position dans l’exécution
step-of = Pas { $step } sur { $last }
step-of-many = Pas { $step } sur { $last }…
go-on = Continuer
exploring = Petitpas exécute encore le programme pour en trouver la fin.
exploring-stopped = Vous avez arrêté la recherche de la fin : on ne sait donc pas si l’exécution se termine.
stop = Arrêter
choose = Choisir
chosen-value = Valeur choisie
choose-at-random = Au hasard désormais
forget-choices = Oublier mes choix

## Iterates and the tree

chosen-loop = Boucle
loop-following = Suivre l’exécution
loop-following-at = Suivre l’exécution (ligne { $line })
loop-line = Ligne { $line }
chosen-variable = Variable
iterate-previous = Itéré précédent
iterate-next = Itéré suivant
iterate-next-short = itéré ›
iterate-all = Tous
iterate-all-hint = Montrer tous les itérés
tree-open = Ouvrir cette prémisse
tree-fold = Replier cette prémisse

## When something goes wrong

view-unknown = Vue inconnue
engine-panicked = Ce programme révèle un bogue de Petitpas. Merci de le signaler, avec un lien. Votre texte est conservé.
engine-failed = Le moteur s’est arrêté sur ce programme, peut-être faute de mémoire. Votre texte est intact.
engine-downloading = Téléchargement du reste de Petitpas, nécessaire ici…
engine-not-downloaded = Le reste de Petitpas n’a pas pu être téléchargé. Vérifiez votre connexion. Votre texte est intact.
engine-stuck = Le moteur a mis trop de temps sur ce programme et a été arrêté. Votre texte est intact.
try-again = Réessayer
storage-failed = Ce navigateur ne laisse pas la page garder votre brouillon. Copiez votre texte avant de partir.

## Presenting

present = Présenter
present-stop = Quitter
option-ask-the-room = Demander à la salle
text-smaller = Texte plus petit
text-larger = Texte plus grand
theme = Thème
theme-auto = Thème : celui du système
theme-light = Thème : clair
theme-dark = Thème : sombre
theme-contrast = Thème : contrasté
bookmark = Signet
bookmark-at = Aller au signet du pas { $step }
caption = Légende
caption-hint = Tapez une légende pour ce pas
clicker-jumps = La télécommande saute de signet en signet
announce-step = Au pas { $step } :

## Sharing and embedding

file-open = Ouvrir un fichier
file-save = Enregistrer dans un fichier
share = Partager un lien
share-link = Lien
share-link-note = Ce lien rouvre le même programme, les mêmes panneaux et le même pas. Le programme est dans le lien, et aucun serveur ne le garde.
single-file = Enregistrer en un seul fichier HTML
single-file-note = Pour une salle sans réseau, vous pouvez enregistrer toute cette page en un seul fichier. Elle reste interactive.
single-file-failed = Le fichier n’a pas pu être créé : une partie de Petitpas n’a pas pu être téléchargée.
embed = Intégrer dans une page
snippet-copy = Copier
snippet-copied = Copié.
snippet-selected = Le texte est sélectionné : copiez-le au clavier.
from-a-link = Depuis un lien
link-damaged = Ce lien est tronqué ou abîmé : impossible de l’ouvrir. Votre brouillon est intact.
link-too-large = Ce lien contient un programme qui dépasse la limite de 1 Mo : il n’est pas ouvert.
link-too-new = Ce lien vient d’une version plus récente de Petitpas. Rechargez la page, ou mettez cette copie à jour.
unknown-pane = Aucun panneau ne s’appelle « { $name } ». Les panneaux sont : { $known }.
attribute-bad-value = L’attribut « { $name } » ne peut pas valoir « { $value } ».
attribute-one-of = { $complaint } Valeurs possibles : { $known }.
attribute-unreadable-src = Le programme à l’adresse « { $address } » n’a pas pu être lu.

## Languages, and the settings of views

language = Langage
language-imp = IMP
language-rpl = Machine à pile
editor-placeholder-rpl = Tapez un programme ici, par exemple 3 * swap 2 * 5
option-domain = Domaine
option-assume = Supposer
option-claim = Votre (D, E)
option-below = Ajouter au fond
option-iterate = Boucles jusqu’à l’itéré
option-working = Détailler les calculs
option-semantics = Sémantique
option-semantics-sos = Petits pas structurels
option-semantics-machine = Machine à liste de commandes
option-gc = Ramasse-miettes
option-gc-min = gc min : ne libère rien
option-gc-max = gc max : libère tout l’inaccessible
option-hide-garbage = Masquer l’inaccessible
option-typing = Types (Δ)
option-only = Seulement les cellules atteintes depuis
equation-previous = Équation précédente
equation-next = Équation suivante
equation-next-short = équation ›
equation-all = Toutes
equation-all-hint = Résoudre toutes les équations
view-wp = Plus faible précondition
view-laws = Lois de wp
view-conditions = Conditions
view-proof = Preuve de Hoare
option-post = Postcondition
option-post-default = celle du contrat
option-other = Q
option-other-default = le contraire
option-liberal = wlp
option-total = Correction totale
option-form = Forme
option-form-tree = Arbre
option-form-list = Liste numérotée
option-form-annotated = Programme annoté
option-iterates-of = Itérés de
option-iterates-of-wp = wp et wlp
option-iterates-of-analysis = Analyse
statement-previous = Redescendre la postcondition
statement-next = Remonter la postcondition
statement-next-short = remonter ›
statement-all = Tout
statement-all-hint = Montrer toutes les préconditions
margin-valid = Valide : chaque condition est prouvée
margin-invalid = Invalide : une exécution viole le contrat
margin-unproved = Non prouvé : une condition est fausse
margin-unknown = Inconnu : tout n’a pas pu être décidé
view-denotation = Équations sémantiques
view-cases = Itéré en forme close
view-agreement = Trois sémantiques
view-second = Second programme
view-equivalence = Équivalence
view-paths = Chemins
view-coverage = Couverture
view-findings = Anomalies
view-function = Domaine d’une fonction
option-iterates-of-denotation = Dénotation
option-int-bits = Bits d’un entier
option-int-bits-default = non borné
option-overflow = En cas de dépassement
option-overflow-fault = Dépassement : erreur
option-overflow-wrap = Dépassement : modulo
option-max-paths = Limite des chemins
option-tests = Tests
option-tests-default = comme x=1, y=2; x=3
option-of = Fonction ou expression
option-of-default = la première fonction
node-previous = Nœud précédent
node-next = Nœud suivant
node-next-short = déplier ›
node-all = Tout
node-all-hint = Montrer tout l’arbre
two-sentences = { $first } { $second }

## Menus, topics and panes

menu-file = Fichier
menu-share = Partager
menu-teach = Enseigner
settings = Réglages
help = Aide
topics = Thèmes
topic-overview = Aperçu
topic-run = Exécuter
topic-tree = Arbre
topic-analyse = Analyser
topic-prove = Prouver
topic-paths = Chemins
topic-heap = Tas
topic-types = Types
topic-meanings = Dénotations
topic-search = Recherche
topic-transitions = Transitions
topic-offered = Ce thème convient à votre programme.
view-choose = Choisir une vue
pane-maximise = Agrandir ce panneau
pane-restore = Montrer tous les panneaux
divider-columns = Faites glisser pour changer la largeur des colonnes
divider-panes = Faites glisser pour changer la hauteur des panneaux
tree-outline = Plan
tree-smaller = Réduire l’arbre
tree-larger = Grossir l’arbre
tree-part = Ce nom désigne une partie de l’arbre, dessinée à part sous le même nom.
tree-open-gap = Montrer ce qui est omis ici
warnings = { $count ->
    [one] Un avertissement
   *[other] { $count } avertissements
}
no-effect = Ces réglages sont sans effet ici : { $list }.
editor-completions = Complétions

## The gallery

gallery = Mes programmes et exemples
gallery-search = Chercher par titre, note ou texte
gallery-nothing = Aucun programme ni exemple ne contient tous ces mots.
my-programs = Mes programmes
draft-name = Nom du programme
draft-unnamed = Donnez-lui un nom
draft-open = Ouvrir
draft-duplicate = Dupliquer
draft-delete = Supprimer
draft-copy = { $name } (copie)
draft-deleted = « { $name } » est supprimé.
draft-undo = Annuler
draft-set-aside = Voici le programme de départ du nouveau langage. Votre texte est gardé dans « { my-programs } ».
draft-read-as = Lire mon texte en : { $language }

## Embedding

embed-where = Où sera-t-il placé ?
embed-site-same = Dans une page du même site que Petitpas
embed-site-same-note = C’est la forme la plus légère. Elle fonctionne aussi derrière une connexion, et sur un autre site si celui-ci envoie des en-têtes CORS.
embed-site-other = Dans une page d’un autre site
embed-site-other-note = Un seul script, plus gros, contient tout : aucun des deux sites n’a besoin d’un en-tête particulier.
embed-site-strict = Sur un site qui retire les scripts, comme Moodle
embed-site-strict-note = C’est un cadre, isolé de la page qui l’entoure.
embed-site-login = De même, mais Petitpas demande lui-même une connexion
embed-site-login-note = Le cadre a le droit de transmettre la connexion de l’étudiant avec ses requêtes.
embed-code = Code HTML à coller
embed-code-note = Il montre les mêmes panneaux et le même pas que cette page, dans la même langue et le même thème.
embed-measuring = Mesure de la hauteur nécessaire au cadre…
embed-failure = Si cette ligne reste affichée, le script de Petitpas n’a pas pu être chargé depuis { $address }.
embed-open = Ouvrir dans un onglet
embed-open-hint = Ouvrir ce programme et ce pas dans la page complète
embed-open-denied = La page qui entoure ce cadre ne le laisse pas ouvrir un onglet.
export-saved-in-sandbox = Si aucun fichier n’arrive, la page qui entoure ce cadre interdit les téléchargements. Utilisez plutôt « { export-copy } ».
sheet-load-answers = Ouvrir mes réponses
sheet-load-other = Ce fichier contient les réponses d’une autre feuille, ou celles d’un autre étudiant : il n’est pas ouvert.
no-effect-item = { $options } ({ $reason })
hidden-from-the-room = Cela dirait la suite : c’est donc masqué tant que « { option-ask-the-room } » est coché, jusqu’à la fin de l’exécution.
step-alone = Pas { $step }
