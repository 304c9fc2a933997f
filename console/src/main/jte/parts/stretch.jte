@import io.fenceline.console.history.Range
@import io.fenceline.console.view.Local
@param Local local
@param Range range
@param String from
@param String to
<label>From <input name="${from}" type="${local.fieldType(range.from())}" value="${local.field(range.from())}" required></label>
<label>To <input name="${to}" type="${local.fieldType(range.to())}" value="${local.field(range.to())}" required></label>
