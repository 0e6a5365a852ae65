"""`python -m femhose` is the `femhose` command."""

from femhose.cli.main import main

if __name__ == "__main__":
    main()
