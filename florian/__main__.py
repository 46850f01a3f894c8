from florian.command import main

main()
