from _sparql_tidy import main

main()
