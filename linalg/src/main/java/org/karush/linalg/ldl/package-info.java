/** The multifrontal LDLᵀ factorisation: its plan, its numerical work and its solves. */
@NullMarked
package org.karush.linalg.ldl;

import org.jspecify.annotations.NullMarked;
