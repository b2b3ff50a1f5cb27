; Unicode's properties and full case mappings. The answers are Racket's.
(string-ci=? "Maße" "MASSE")                    ; => #t
(string-ci<? "ß" "st")                          ; => #t
(string-ci<? "ﬃ" "ffia")                        ; => #t
(string-ci=? "" "é")                            ; => #f
(string-foldcase "Straße ΑΣ")                   ; => "strasse ασ"
(string-upcase "ﬂoor ᾳ")                        ; => "FLOOR ΑΙ"
(string-downcase "ΑΣ ΑΣΑ")                      ; => "ας ασα"
(string-length (string-downcase "İ"))           ; => 2
(char=? (char-foldcase #\ς) #\σ)                ; => #t
(char-ci=? #\ı #\i)                             ; => #f
(char=? (char-upcase #\ß) #\ß)                  ; => #t
(char-alphabetic? (string-ref "हिंदी" 1))         ; => #t
(char-lower-case? (integer->char 170))          ; => #t
(char-upper-case? (integer->char 8547))         ; => #t
