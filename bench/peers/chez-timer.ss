; Loads the compiled program that is its argument, and then prints the seconds that this took.

(let ((start (current-time 'time-monotonic)))
  (load (car (command-line-arguments)))
  (let ((taken (time-difference (current-time 'time-monotonic) start)))
    (printf "~%~a~%" (+ (time-second taken) (/ (time-nanosecond taken) 1e9)))))
