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
view-of-other-language = Cette vue sert à un autre langage. Choisissez-en une dans le menu ci-dessus.
view-of-pane = Vue du panneau { $number }
pane-close = Fermer ce panneau
pane-add = Ajouter un panneau
general-form = Forme générale
close = Fermer

## The top bar

page-title = Petitpas : la sémantique d’un programme, pas à pas
examples = Exemples
my-draft = Mon brouillon
earlier-drafts = Brouillons précédents
new-program = Nouveau programme ({ $language })
other-language = English
options = Options
options-run = Exécution
options-display = Affichage
options-analysis = Analyse
option-hide-bookkeeping = Masquer les pas administratifs
option-unset = Lire une variable sans valeur est une erreur
option-seed-on = Choisir au hasard
option-seed = Graine
option-widening = Élargissement
option-narrowing = Rétrécissement
option-delay = Retard
option-unroll = Déroulage
option-thresholds = Seuils
option-thresholds-default = 10, 100 ou auto
option-max-iterates = Itérés de Kleene au plus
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
more-problems = { $count ->
    [one] Une autre est signalée
   *[other] { $count } autres sont signalées
} dans le texte.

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
exploring = L’exécution continue pour en trouver la fin.
ahead = Plus loin :
exploring-stopped = La recherche de la fin est arrêtée. On ne sait pas si l’exécution se termine.
stop = Arrêter
choose = Choisir
chosen-value = Valeur choisie
choose-at-random = Au hasard désormais
forget-choices = Oublier mes choix

## Iterates and the tree

chosen-loop = Boucle
loop-following = Suivre l’exécution
loop-following-at = Ligne { $line }, avec l’exécution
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
clicker-jumps = Télécommande par signets
announce-step = Au pas { $step } :

## Sharing and embedding

file-open = Ouvrir
file-save = Enregistrer
share = Partager
share-link = Lien
share-link-note = Il rouvre exactement ici. Le programme est dans le lien : aucun serveur ne le garde.
single-file = Enregistrer en un seul fichier HTML
single-file-note = Pour une salle sans réseau : toute cette page, toujours interactive, en un seul fichier.
single-file-failed = Le fichier n’a pas pu être créé : une partie de Petitpas n’a pas pu être téléchargée.
embed = Intégrer
embed-element = Pour une page qui accepte les scripts
embed-element-note = Une seule balise script sert tous les éléments de la page.
embed-frame = Pour un site qui retire les scripts, comme Moodle
embed-frame-note = Un cadre, qui ne demande aucun en-tête particulier aux deux sites.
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
attribute-complaints = { $first } { $second }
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
option-only = Seulement depuis
equation-previous = Équation précédente
equation-next = Équation suivante
equation-next-short = équation ›
equation-all = Toutes
equation-all-hint = Résoudre toutes les équations
view-wp = Plus faible précondition
view-laws = Lois de wp
view-conditions = Conditions
view-proof = Preuve de Hoare
option-post = Post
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
option-max-paths = Au plus
option-tests = Tests
option-tests-default = comme x=1, y=2; x=3
option-of = De
option-of-default = la première fonction
node-previous = Nœud précédent
node-next = Nœud suivant
node-next-short = déplier ›
node-all = Tout
node-all-hint = Montrer tout l’arbre
