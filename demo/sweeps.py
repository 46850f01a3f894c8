from demo.answering import answer_for_brigades

STEPS = [answer_for_brigades]
