from django.core.management import call_command


def test_the_migrations_are_in_step_with_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out
