(+ .1 .2)               ; => 0.3
-12.30                  ; => -12.3
+7                      ; => 7
2/6                     ; => 1/3
1e3                     ; => 1000
4.                      ; => 4
#i1.5                   ; => #i1.5
#x1F                    ; => 31
999999999999999999      ; => 999999999999999999
9999999999999999999999  ; => 9999999999999999999999
(list #t #true #f #false)  ; => (list #true #true #false #false)
"tab\there \"quoted\" \\"  ; => "tab\there \"quoted\" \\"
"\u03bb \x41 \101 \uD83D\uDE00"  ; => "λ A A 😀"
"one \
line"                   ; => "one line"
"two
lines"                  ; => "two\nlines"
[+ 1 {* 2 (- 5 2)}]     ; => 7
