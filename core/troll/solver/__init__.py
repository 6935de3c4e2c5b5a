"""Orders a model's equations into blocks and solves them. Knows nothing of MODEX.

The arrays have these shapes throughout. A stage has as many equations as unknowns.

    solution                (periods, variables, scenarios)
    data                    (periods * variables, scenarios): the solution, with its first two axes as one
    unknowns, guess, step   (unknowns, scenarios), in logs for the stage's `in_logs`
    residuals               (equations, scenarios): the right side less the left
    slopes                  (entries of the Jacobian, scenarios), in the order of its `JacobianPattern`
    constants               (nodes of the graph,): the values of those that hold only numbers and coefficients
"""
