graph [
  directed 1
  node [ id 0 label "A" Longitude 2.35 Latitude 48.85 ]
  node [ id 1 label "A" graphics [ x 10 y 20 ] ]
  node [ id 2 ]
  edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 0 ]
]
