# Kept as it is, with version-1-unbounded.json: every release must accept that file as the answer to this model.
var x >= 0;
var y >= 0;
maximize gain: x + y;
subject to strip: -1 <= x - 2 * y <= 1;
