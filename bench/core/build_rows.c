/*
 * build_rows.c
 *	  The rows "load" and "inserts".
 */
#include "build_rows.h"

#include "report.h"
#include "unit.h"

/* A backend builds in huge pages where it can, so those have the targets. */
void
build_rows_load(const Trial *trial)
{
	static const char *const labels[2][3] = {
		{"bulk load, with connectivity", "building the MSF", "building 2-edge"},
		{"bulk load, without huge pages",
		 "building the MSF, without huge pages",
		 "building 2-edge, without huge pages"}};

	for (int small = 0; small < 2; small++)
	{
		double target = small ? 0 : 15;
		Subject subject;

		unit_sample();
		report_time(labels[small][0], trial->family,
					subject_load_in(&subject, trial->workload,
									LAYER_CONNECTIVITY, !small),
					target);
		report_time(labels[small][1], trial->family,
					subject_build(&subject, LAYER_MSF), target);
		report_time(labels[small][2], trial->family,
					subject_build(&subject, LAYER_CYCLES), target);
		subject_check(&subject);
		subject_free(&subject);
	}
}

static void
report_inserts(const Trial *trial, const char *label, LayerSet layers,
			   bool foresee, double target)
{
	Subject subject;

	unit_sample();
	report_time(label, trial->family,
				subject_insert_all(&subject, trial->workload, layers, foresee),
				target);
	graph_build_layers(&subject.graph, trial->row->layers);
	subject_check(&subject);
	subject_free(&subject);
}

/* A catch-up sees a transaction's next edges; the target is without that. */
void
build_rows_inserts(const Trial *trial)
{
	const Row *row = trial->row;

	report_inserts(trial, row->label, row->layers, false, row->targets[0]);
	report_inserts(trial, "insert-only, with no layer", 0, false, 0);
	report_inserts(trial, "insert-only, with the next edges known", row->layers,
				   true, 0);
}
