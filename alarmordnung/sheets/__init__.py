"""The five forms (Formblätter): what each shows and allows. "Form" is left to Django's."""
