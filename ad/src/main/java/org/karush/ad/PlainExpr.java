package org.karush.ad;

import org.karush.ad.graph.Location;

/** An expression that is nothing more: no variable or parameter. */
final class PlainExpr extends Expr {
    PlainExpr(Location location) {
        super(location);
    }
}
