(text-join “curly” “ “ "straight “stays”")  ; => "curly straight “stays”"
“say “hi” twice”  ; => "say “hi” twice"
; warning: curly-quotes.rkt:1:12: warning: read the curly quote “ as "
