/** Takes linear models from ojAlgo. */
@NullMarked
package org.karush.lp.ojalgo;

import org.jspecify.annotations.NullMarked;
