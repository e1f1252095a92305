Maximize
 profit: 5 x + 8 y
Subject To
 labour: x + y <= 6
 wood: 5 x + 9 y <= 45
End
