/** The model office: a block's policies, model points and planned sales, projected to revenue accounts and valued. */
package dev.gainline.office;
