Creator "Aggrelab tests"
graph [
  directed 0
  node [
    id 0
    label "Aarau"
    graphics [ x 8.0 y -47.4 ]
  ]
  node [
    id 1
    label "Bern"
    graphics [ x 7.4 y -46.9 ]
  ]
  node [
    id 2
    label "Chur"
    graphics [ x 9.5 y -46.9 ]
  ]
  node [
    id 3
    label "Davos"
    graphics [ x 9.8 y -46.8 ]
  ]
  node [
    id 4
    label "Gen&#232;ve"
    graphics [ x 6.1 y -46.2 ]
  ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 3 ]
  edge [ source 3 target 0 ]
  edge [ source 1 target 3 ]
  edge [ source 3 target 4 ]
]
