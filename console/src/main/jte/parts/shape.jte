@import io.fenceline.console.view.Mark
@param Mark mark
<g class="shape ${mark.style()}">
  @if(mark == Mark.PASS)
    <circle r="10"/><path d="M-4.5 0l3 3.5 6-7"/>
  @elseif(mark == Mark.FAIL)
    <rect x="-10" y="-10" width="20" height="20" rx="2"/><path d="M-4-4l8 8m0-8l-8 8"/>
  @elseif(mark == Mark.INDETERMINATE)
    <polygon points="0,-12 12,0 0,12 -12,0"/><path d="M-2.6-2.8a2.7 2.7 0 1 1 3.9 2.4c-.9.5-1.3.9-1.3 1.8m0 3.4v.1"/>
  @elseif(mark == Mark.INSUFFICIENT)
    <polygon points="0,-10 11,9 -11,9"/><path d="M0-3v5m0 3.4v.1"/>
  @else
    <circle r="9"/><path d="M-3.5 0h7"/>
  @endif
</g>
