"""Calculators that take stated figures and no series, as textbooks put their questions.

`figures` reads the lists of names, returns and volatilities that `rank` and `mix` share. `annualise` stands alone.
They are not in the menu: questions to /compare, /portfolio, /sharpe and /stdev that give only figures reach them.
"""
