# No record at all.
method: [balance
