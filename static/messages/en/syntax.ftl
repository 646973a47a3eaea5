## Reading the text

syntax-expected = Expected { $expected } here, but found { $found }.
syntax-token = “{ $token }”
syntax-either = { $first } or { $second }
syntax-end-of-text = the end of the program
syntax-an-expression = an expression (a number, a variable, a call…)
syntax-a-statement = a statement
syntax-a-name = a name
syntax-a-type = “int”, “nat” or “bool”
syntax-unclosed = The “{ $opener }” on line { $line } still needs its “{ $closer }”.
syntax-stray-word = “{ $word }” is followed by { $found }. Is it a misspelt keyword, or is “:=” or an operator missing?
syntax-missing-semicolon = A “;” is missing before this statement.
syntax-equals-for-becomes = An assignment is written “:=”. The sign “=” compares.
syntax-becomes-for-equals = A comparison is written “=”. The sign “:=” assigns.
syntax-write-instead = Write “{ $instead }” in place of “{ $found }”.
syntax-decimal = Numbers are integers in this language: there are no decimals.
syntax-reserved = “{ $word }” is a keyword, so it cannot name a variable.
syntax-open-comment = This comment is never closed: “*/” is missing.
syntax-defined-twice = “{ $name }” is declared twice.
syntax-return-outside = “return” can only be used inside a function.
syntax-unknown-function = No function is called “{ $name }”.
syntax-logic-call = “{ $name }” is a logic function: formulas can use it, but statements cannot.
syntax-arity = “{ $name }” takes { $wanted ->
    [0] no argument
    [one] one argument
   *[other] { $wanted } arguments
}, but is given { $given }.
syntax-formula-only = “{ $word }” belongs in a contract or an annotation. A statement needs a plain expression here.
syntax-heap = Petitpas reads heap programs (“new”, “.1”, “.2”, “gc”) but cannot run them yet.

## Warnings

warning-floor-division = “//” starts a comment, so the rest of this line is ignored. Integer division is written “/”.
warning-unset-local = “{ $name }” is local to “{ $function }” and may be read before it has a value. To share it, declare “global { $name }”.
warning-missing-input = The input “{ $name }” has no value, so it reads as { $value }.
warning-unknown-input = A value is given for “{ $name }”, but the main program has no such variable.

## Limits

limit-source = The program is longer than the limit of 1 MB.
limit-nesting = Constructs are nested deeper here than the limit of { $limit }.
limit-reading = The program is nested too deeply to be read.
limit-expression = This expression is deeper than the limit of { $limit } operators.
limit-integer = This integer is larger than the limit of { $limit } bits.

## Inputs and options

input-bad-value = The input “{ $name }” must be an integer, “true” or “false”, not “{ $text }”.
input-bad-binding = “{ $text }” does not give a value to a name. Write inputs as “x=3,y=4”.
input-given-twice = The input “{ $name }” is given twice.
choice-not-an-integer = A choice must be an integer, not “{ $text }”.
choice-not-an-option = Choice number { $position } is { $picked }, but it must be { $options }.
thresholds-bad-value = Thresholds are integers such as “10, 100”, or the word “auto”, not “{ $text }”.
analysis-option-too-large = The delay, the unrolling and the number of iterates are limited to { $limit }.
