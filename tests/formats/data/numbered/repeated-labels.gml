Creator "a test"
graph
[
  node [ id 1 label "a" ]
  node [ id 2 label "a" ]
  node [ id 3 label "b" ]
  node [ id 4 label "c" ]
  node [ id 5 label "d" ]
  edge [ source 1 target 2 weight 3 ]
  edge [ source 2 target 3 weight 1 ]
  edge [ source 3 target 4 weight 4 ]
  edge [ source 4 target 1 weight 7 ]
  edge [ source 3 target 5 weight 9 ]
  edge [ source 4 target 5 weight 2 ]
]
