/*
 * matching_gates.c
 *	  Searches for a path from the narrow place where it is expected to cross.
 */
#include "core/matching_gates.h"

#include "core/matching_blossoms.h"
#include "core/matching_trees.h"

/* The gate is the end whose mate is on the near side. */
void
gates_shut(const Graph *graph, AlternatingForest *forest, Crossing crossing)
{
	Gate *gate = &forest->gate;
	bool matched = forest->mates[crossing.near] == crossing.far;

	gate->vertex = matched ? crossing.far : crossing.near;
	gate->beyond = matched ? NO_VERTEX : crossing.far;
	gate->mate = forest->mates[gate->vertex];
	blossoms_set_mate(graph, forest, gate->vertex, NO_VERTEX);
	blossoms_set_mate(graph, forest, gate->mate, NO_VERTEX);
	forest->size--;
	forest->pairs_owed++;
	forest->fenced = false;

	/* Even neighbors will pass over it. */
	forest->states[gate->vertex] |= STATE_WATCHED;
	trees_set_label(forest, gate->vertex, STATE_EXCLUDED);
	trees_plant(forest, gate->mate);
}

void
gates_open(AlternatingForest *forest)
{
	if (forest->gate.vertex != NO_VERTEX)
		trees_plant(forest, forest->gate.vertex);
	forest->gate.vertex = NO_VERTEX;
}

/* A tree at the gate itself would grow mostly on the side that is done. */
VertexId
gates_pass(const Graph *graph, AlternatingForest *forest)
{
	Gate gate = forest->gate;
	VertexId freed;

	if (forest->mates[gate.mate] == NO_VERTEX || gate.beyond == NO_VERTEX ||
		alternating_label(forest, gate.beyond) != STATE_UNREACHED ||
		forest->mates[gate.beyond] == NO_VERTEX)
	{
		gates_open(forest);
		return NO_VERTEX;
	}
	freed = forest->mates[gate.beyond];
	blossoms_set_mate(graph, forest, freed, NO_VERTEX);
	blossoms_set_mate(graph, forest, gate.beyond, gate.vertex);
	blossoms_set_mate(graph, forest, gate.vertex, gate.beyond);
	trees_plant(forest, freed);
	trees_set_label(forest, gate.vertex, STATE_UNREACHED);
	forest->nodes[gate.vertex].next_orphan = NO_VERTEX;
	forest->gate.vertex = NO_VERTEX;
	return gate.vertex;
}
