from pedp_bench.cli.main import main

main()
