from safegrade.apps.cli.main import main

main()
