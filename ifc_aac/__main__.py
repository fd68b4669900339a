from ifc_aac.cli.start import run

if __name__ == "__main__":
    run()
