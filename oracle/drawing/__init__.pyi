from .api import draw_svg as draw_svg
from .api import draw_tikz as draw_tikz
from .eggboxes import EggBox as EggBox
from .eggboxes import eggbox as eggbox
