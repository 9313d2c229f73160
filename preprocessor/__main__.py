import sys

from preprocessor.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
