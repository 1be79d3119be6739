from safegrade.cli import main

main()
