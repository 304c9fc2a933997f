@import io.fenceline.console.view.Mark
@param Mark mark
@param String label = null
<span class="mark ${mark.style()}"><svg viewBox="-13 -13 26 26" aria-hidden="true">@template.parts.shape(mark)</svg>${label == null ? mark.label() : label}</span>
