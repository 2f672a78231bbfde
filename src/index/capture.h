/*
 * capture.h
 *	  The two ways in which writes reach a dyngraph index.
 *
 * New row versions come through aminsert.  An access method is never told of a
 * deletion, so those come through dg_capture(), the function of the trigger
 * that trigger.h maintains.  Both pass a hint to pending.h.
 */
#ifndef DYNGRAPH_CAPTURE_H
#define DYNGRAPH_CAPTURE_H

#include "access/genam.h"

extern bool capture_insert(Relation index, Datum *values, bool *nulls,
						   ItemPointer row, Relation table,
						   IndexUniqueCheck uniqueness, bool unchanged,
						   struct IndexInfo *info);

#endif
