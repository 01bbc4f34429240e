# A new policy for the block in ../endowment, priced on that block's own definition.
extends: ../endowment/block.yaml
policy: {age: 40, term: 10, sumAssured: 50000, frequency: 12}
target: {irr: 12%}
hurdle: 8%
