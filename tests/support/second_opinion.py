"""Have cvc5 check exported obligations: python tests/support/second_opinion.py DIR"""

import sys
from collections import Counter
from pathlib import Path

import cvc5


def cvc5_answer(file, seconds=60):
    terms = cvc5.TermManager()
    solver = cvc5.Solver(terms)
    solver.setOption("tlimit-per", str(1000 * seconds))
    solver.setOption("full-saturate-quant", "true")
    parser = cvc5.InputParser(solver)
    parser.setFileInput(cvc5.InputLanguage.SMT_LIB_2_6, str(file))
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, parser.getSymbolManager())
    return output.strip()


if __name__ == "__main__":
    answers = {file.name: cvc5_answer(file) for file in sorted(Path(sys.argv[1]).glob("*.smt2"))}
    print(dict(Counter(answers.values())), [name for name in answers if answers[name] != "unsat"])
    sys.exit(set(answers.values()) != {"unsat"})
