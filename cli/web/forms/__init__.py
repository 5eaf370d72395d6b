"""Forms, made from the fields of a model or the parameters of a question."""
