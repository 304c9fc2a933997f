@import io.fenceline.console.history.AlertsTable
@param AlertsTable.Entry entry
<span class="tag ${entry.alert().getState()}">${entry.alert().getState()}</span>
@if(entry.acknowledgedAt() != null)<span class="tag">acknowledged</span>@endif
