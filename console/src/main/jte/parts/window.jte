@import io.fenceline.console.pages.Window
@import io.fenceline.console.view.Local
@param Window window
@param Local local
<div class="toolbar" id="window" data-live data-zone="${local.zone().getId()}" data-kept="${window.kept()}"
     data-from="${window.range().span().start()}" data-to="${window.range().span().end()}">
  <nav class="buttons" aria-label="Length of time">
    @for(var preset : Window.PRESETS)
      <a id="last-${preset}" href="${window.last(preset)}#window" aria-current="${preset.equals(window.preset()) ? "true" : null}">${preset}</a>
    @endfor
  </nav>
  <nav class="buttons" aria-label="Move and zoom">
    <a id="earlier" href="${window.moved(-1)}#earlier">Earlier</a>
    <a id="later" href="${window.moved(1)}#later">Later</a>
    <a id="zoom-in" href="${window.scaled(0.25)}#zoom-in">Zoom in</a>
    <a id="zoom-out" href="${window.scaled(4)}#zoom-out">Zoom out</a>
  </nav>
  <span class="quiet">${local.stretch(window.range())}</span>
</div>
