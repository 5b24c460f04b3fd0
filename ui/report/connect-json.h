/* Connectivity as JSON; docs/connectivity.md lists the keys. Each adds members to an open object.
 */
#pragma once

#include "connect/account.h"
#include "connect/changes.h"
#include "connect/laws.h"
#include "connect/meeting.h"
#include "connect/runs.h"
#include "report/json.h"

void psi_json_account (JsonBuilder *builder, const PsiAccount *account);
void psi_json_network (JsonBuilder *builder, const PsiNetwork *network);
void psi_json_changes (JsonBuilder *builder, const PsiNetwork *network, const GArray *changes);
/* prefixes is from psi_situation_prefixes(). They are numbered from 1. */
void psi_json_prefixes (JsonBuilder *builder, const PsiSituation *situation,
                        const GArray *prefixes);
void psi_json_meeting (JsonBuilder *builder, const PsiMeeting *meeting, guint output, guint input);
void psi_json_runs (JsonBuilder *builder, const PsiRuns *runs);
void psi_json_laws (JsonBuilder *builder, const PsiLaws *laws);
