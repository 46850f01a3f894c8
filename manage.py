#!/usr/bin/env python
from florian.command import main

if __name__ == "__main__":
    main()
