from modex.app.cli import main

main()
