/** By name, two sentences on each example as it is given. Only the gallery loads them. */
export const BLURBS: Readonly<Record<string, string>> = {
  annulus:
    "This is the cross-section of a coaxial cable. Every other ring maps conformally onto an annulus of the same capacity.",
  "eccentric-coax":
    "The inner conductor lies off centre by c. The field gathers in the narrow gap and the capacity grows.",
  grotzsch:
    "The unit disk is slit from 0 to r. No other connected plate that holds both points has a smaller capacity.",
  "square-in-square":
    "The inner square has half the side of the outer. The field is infinite at its corners, which makes this a standard test of solvers.",
  "plate-capacitor":
    "Width over gap, the schoolbook formula, gives 2 for these plates. The field that fringes round the ends adds 63% to that.",
  "coupled-strips":
    "Two flat conductors in a round shield are driven against each other. The Result tab gives the impedances of their odd and even modes.",
  "two-wires":
    "Two round wires face each other with no shield. Equipotentials and field lines are all circles.",
  "faraday-cage":
    "Twelve earthed wires shield a probe from the charged disk outside. Make the wires thin and see how much leaks in.",
  "floating-plate":
    "The right disk is connected to nothing, so it settles at the potential that leaves it no net charge. As many field lines leave it as arrive.",
  "l-shape":
    "Current flows round a corner, between two contacts on an L of three squares. The modulus is the conductance of that sheet.",
  "sierpinski-carpet":
    "The middle hole of a second-stage carpet is held at 1 and the rim at 0. The eight small holes are insulated, so the field must go round them.",
  "cantor-dust":
    "Sixteen squares make the second stage of Cantor's dust. The upper eight are at 1 and the lower eight at 0, with no boundary round them.",
  "log-square":
    "From far away a charged square looks like a charged disk. That disk's radius is the square's logarithmic capacity.",
  m5: "Five plates and their boundary have seventeen corners in all. This is the paper's hardest test.",
  m1: "A cushion sits inside four semicircles. By symmetry its capacity is four times the modulus of one quarter.",
  m2: "Two crescents share one potential inside a boundary of two arcs. Their charge crowds into the sharp tips.",
  quarter:
    "One quarter of the m = 1 domain is a quadrilateral whose straight sides are insulated. Its modulus times the conjugate one must be 1, which checks the digits.",
  lens: "Two arcs meet at ±4/5 and pass through ±is. As s grows the lens swells from a slit to a disk, and its capacity rises with it.",
  "thin-lens":
    "This small lens opens the paper. The ring around it maps conformally onto an annulus of the same capacity.",
  crescent:
    "The paper moves this crescent about the disk by Möbius maps. Its shape changes, and its capacity does not.",
  bart: "The notches between the spikes open by only 8°, which is hard on any method. Hardly any field enters them.",
  "four-lenses":
    "Four lenses almost close a circle of radius 0.7. So little field enters the gaps that the capacity is within 0.02% of the full disk's.",
  slit: "At its thinnest the lens is the segment from −0.8 to 0.8. It has no area, yet it holds charge.",
  disk: "At its thickest the lens is a disk of radius 0.8. No plate of the same hyperbolic perimeter has a larger capacity.",
};
