#reader(lib "htdp-beginner-reader.ss" "lang")((modname |part (a)|) (read-case-sensitive #f) (teachpacks ((lib "image.ss" "teachpack" "2htdp"))) (htdp-settings #(#f constructor mixed-fraction #f #t none #f ((lib "image.ss" "teachpack" "2htdp")))))
(DEFINE Side 3)
(Image-Width (square SIDE 'Solid "Red"))  ; => 3
'Hello                                    ; => 'hello
