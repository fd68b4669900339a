from ifc_aac.cli.main import main

if __name__ == "__main__":
    main()
