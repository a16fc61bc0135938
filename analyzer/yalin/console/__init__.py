"""What the commands of yalin and of the harness share: flags, arguments and printing."""
