
## One mistyped token

slip-keyword = The keyword “{ $word }” does not fit here. Did you mean “{ $keyword }”?
slip-closer = This block must end with “{ $keyword }”, and not with “{ $word }”.
slip-bracket = A “{ $partner }” has no matching “{ $bracket }”. It is probably missing here.
slip-open-function = This function is never closed. Its “od” is probably missing here.
slip-constant = “{ $name }” is read as a variable, which is never assigned. Did you mean the keyword “{ $keyword }”?
