Minimize
 cost: x
Subject To
 need: x + y >= 6
 cap: x + y <= 4
End
