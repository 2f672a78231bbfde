/*
 * build.h
 *	  Building an index.
 *
 * A build checks that every row can be an edge, writes an empty log and arms
 * the table's trigger.  The graph itself is loaded when it is first asked for.
 */
#ifndef DYNGRAPH_BUILD_H
#define DYNGRAPH_BUILD_H

#include "access/genam.h"
#include "nodes/execnodes.h"

/* The access method's ambuild, ambuildempty and ambuildphasename. */
extern IndexBuildResult *build_index(Relation table, Relation index,
									 IndexInfo *info);
extern void build_init_fork(Relation index);
extern char *build_phase_name(int64 phase);

/*
 * Check the columns of the indexes that a command has made without building
 * them: a partitioned one, or one whose file ALTER COLUMN TYPE has kept.
 */
extern void build_check_after(Node *command);

#endif
